<corrections>
  <context id="json" include="shared:c-comments shared:double shared:single" colours="shared:number words">
    <context class="string" style="type" match='"(?:[^"\\]|\\.)*+"(?=\s*:)'/>
  </context>
  <context id="words" style="special-constant" match="\b(?:true|false|null)\b"/>
</corrections>
