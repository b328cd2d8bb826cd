<corrections>
  <context id="python3" include="shared:hash-comment" colours="python3@installed">
    <context style="string" start='\%{formats}"""' end='"""' include="in-format"/>
    <context style="string" start="\%{formats}'''" end="'''" include="in-format"/>
    <context style="string" start='\%{formats}"' end='"' end-at-line-end="true" include="in-format"/>
    <context style="string" start="\%{formats}'" end="'" end-at-line-end="true" include="in-format"/>
    <context ref="python:plain-strings"/>
  </context>
  <define-regex id="formats">\b(?i:[ft]r?|r[ft])</define-regex>
  <context id="in-format" include="shared:line-break hole">
    <context style="special-char" match="\\N\{[A-Z][-A-Z\d ]+\}|\\[^{}]|\{\{"/>
  </context>
  <context id="hole" class="code" style="special-char" start="\{" end="\}" include="nested python3">
    <context style="string" start=":" end="(?=\})" include="hole"/>
  </context>
  <context id="nested" start="[(\[{]" end="[)\]}]" include="nested python3"/>
</corrections>
