<corrections>
  <context id="solidity" include="shared:c-comments shared:double shared:single" colours="solidity@installed"/>
</corrections>
