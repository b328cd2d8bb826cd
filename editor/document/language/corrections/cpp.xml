<corrections>
  <context id="cpp" include="c-family:code" colours="cpp@installed"/>
</corrections>
