<corrections>
  <context id="dot" include="shared:c-comments shared:long-double" colours="dot@installed">
    <context style="comment" match="^#.*"/>
  </context>
</corrections>
