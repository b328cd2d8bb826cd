<corrections>
  <context id="objc" include="c-family:code" colours="objc@installed"/>
</corrections>
