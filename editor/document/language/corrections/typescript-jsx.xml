<corrections>
  <context id="typescript-jsx" include="js:js"/>
</corrections>
