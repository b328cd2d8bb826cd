<corrections>
  <!-- Make has no strings of its own. These are the quotes that it hands on to a shell. -->
  <context id="makefile" include="shared:line-break words" colours="targets">
    <context start="^\t" end-at-line-end="true" include="shared:line-break words">
      <context style="comment" start="(?&lt;![^\s@;])#" end-at-line-end="true" colours="def:in-comment"/>
    </context>
    <context style="comment" start="#" end-at-line-end="true" include="shared:escapes"
             colours="def:in-comment"/>
  </context>
  <context id="words" include="references">
    <context match="\\."/>
    <context style="string" start='"(?=.*["\\])' end='"' end-at-line-end="true"
             include="shared:escapes references"/>
    <context style="string" start="(?&lt;!\w)'(?=.*['\\])|'(?=[^'#]*')" end="'" end-at-line-end="true"
             include="shared:line-break references"/>
  </context>
  <context id="references">
    <context class="code" style="identifier" match="\$(?:\$\w*|[@&lt;^*?%+\w]|\([-\w.]+\)|\{[-\w.]+\})"/>
    <context class="code" style="identifier" start="\$[({]" end="[)}]" end-at-line-end="true"
             include="in-reference"/>
  </context>
  <context id="in-reference" include="shared:line-break references">
    <context style="string" match="&quot;[^&quot;$(){}]*&quot;|'[^'$(){}]*'"/>
    <context start="[({]" end="[)}]" end-at-line-end="true" include="in-reference"/>
  </context>
  <context id="targets">
    <context style="keyword"
             match="^ *(?:-?include|ifn?def|ifn?eq|else|endif|define|endef|(?:un)?export|override|vpath)\b"/>
    <context style="type" match="^ *[-\w.]++(?=\s*[:?+!]*=)"/>
    <context style="function" match="^[^\s:=#][^:=#]*+(?=:)"/>
  </context>
</corrections>
