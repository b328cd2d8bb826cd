<corrections>
  <context id="cpphdr" include="c-family:code" colours="cpphdr@installed"/>
</corrections>
