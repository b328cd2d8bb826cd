<corrections>
  <context id="python" include="shared:hash-comment plain-strings" colours="python@installed"/>
  <!-- Even in a raw string, a backslash keeps a quote from ending it. -->
  <context id="plain-strings">
    <context style="string" start='\%{prefix}"""' end='"""' include="shared:escape"/>
    <context style="string" start="\%{prefix}'''" end="'''" include="shared:escape"/>
    <context style="string" start='\%{prefix}"' end='"' end-at-line-end="true" include="shared:escapes"/>
    <context style="string" start="\%{prefix}'" end="'" end-at-line-end="true" include="shared:escapes"/>
  </context>
  <define-regex id="prefix">(?:\b(?i:[bu]r?|rb?))?</define-regex>
</corrections>
