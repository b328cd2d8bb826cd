<corrections>
  <context id="automake" include="makefile:makefile" colours="conditions"/>
  <context id="conditions" style="keyword" match="^if\b"/>
</corrections>
