<corrections>
  <context id="nemerle" include="c-sharp:c-sharp" colours="nemerle@installed">
    <context style="string" start="&lt;#" end="#>"/>
  </context>
</corrections>
