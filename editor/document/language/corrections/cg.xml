<corrections>
  <context id="cg" include="c-family:code" colours="cg@installed"/>
</corrections>
