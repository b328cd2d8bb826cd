<corrections>
  <context id="spice" include="shared:double" colours="spice@installed">
    <context style="comment" start="^\s*\*|;|(?&lt;!\S)\$(?!\S)" end-at-line-end="true" colours="def:in-comment"/>
  </context>
</corrections>
