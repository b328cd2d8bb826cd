<corrections>
  <context id="gradle" include="groovy:groovy" colours="gradle@installed"/>
</corrections>
