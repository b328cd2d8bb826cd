<corrections>
  <context id="cmake" colours="cmake@installed words">
    <context style="comment" start="#\[(=*)\[" end="\]\%{1@start}\]" colours="def:in-comment"/>
    <context ref="shared:hash-comment"/>
    <context match="\\."/>
    <context style="string" start="(?&lt;![^\s(])\[(=*)\[" end="\]\%{1@start}\]"/>
    <context style="string" start='"' end='"' include="shared:escape">
      <context class="code" style="identifier" match="\%{variable}"/>
    </context>
  </context>
  <define-regex id="variable">\$(?:ENV|CACHE)?\{(?:[-\w/.+]|\$\{[-\w/.+]*\})*\}</define-regex>
  <context id="words">
    <context style="identifier" match="\%{variable}"/>
    <context style="keyword" match="^\s*\w++(?=\s*\()"/>
  </context>
</corrections>
