<corrections>
  <!-- The end of the tag ends whatever Ruby has begun. -->
  <context id="erb-block" class="code" style="preprocessor" start="&lt;%[=-]?" end="-?%>">
    <context start="" extend-parent="false" include="ruby:ruby"/>
  </context>
</corrections>
