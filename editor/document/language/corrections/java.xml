<corrections>
  <context id="java" include="shared:c-comments shared:triple-double shared:double shared:character"
           colours="java@installed"/>
</corrections>
