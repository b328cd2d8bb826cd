<corrections>
  <context id="dart" include="shared:shebang shared:nesting-comments" colours="dart@installed">
    <context style="string" start="\br('''|&quot;&quot;&quot;)" end="\%{1@start}"/>
    <context style="string" match="\br(?:'[^']*'?|&quot;[^&quot;]*&quot;?)"/>
    <context style="string" start="('''|&quot;&quot;&quot;)" end="\%{1@start}" include="in-string"/>
    <context style="string" start="'" end="'" end-at-line-end="true" include="in-string"/>
    <context style="string" start='"' end='"' end-at-line-end="true" include="in-string"/>
  </context>
  <context id="in-string" include="shared:escape shared:dollar-name">
    <context class="code" style="special-char" start="\$\{" end="\}" include="nested dart"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested dart"/>
</corrections>
