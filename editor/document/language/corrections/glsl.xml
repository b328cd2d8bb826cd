<corrections>
  <context id="glsl" include="c-family:code" colours="glsl@installed"/>
</corrections>
