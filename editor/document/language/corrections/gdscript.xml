<corrections>
  <context id="gdscript" include="shared:hash-comment python:plain-strings" colours="gdscript@installed"/>
</corrections>
