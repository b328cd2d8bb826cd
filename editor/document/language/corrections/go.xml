<corrections>
  <context id="go" include="shared:c-comments shared:double shared:character" colours="go@installed">
    <context style="string" start="`" end="`"/>
  </context>
</corrections>
