<corrections>
  <context id="opencl" include="c-family:code" colours="opencl@installed"/>
</corrections>
