<corrections>
  <context id="chdr" include="c-family:code" colours="chdr@installed"/>
</corrections>
