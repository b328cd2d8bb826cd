<corrections>
  <context id="jsx" include="js:js"/>
</corrections>
