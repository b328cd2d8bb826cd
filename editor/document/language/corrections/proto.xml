<corrections>
  <context id="proto" include="shared:c-comments shared:double shared:single" colours="head proto@installed"/>
  <context id="head" style="statement" match="^\s*(?:syntax|edition|package|import)\b"/>
</corrections>
