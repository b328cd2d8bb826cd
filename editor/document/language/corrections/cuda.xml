<corrections>
  <context id="cuda" include="c-family:code" colours="cuda@installed"/>
</corrections>
