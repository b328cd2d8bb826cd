<corrections>
  <context id="puppet" include="shared:hash-comment shared:long-single" colours="puppet@installed blocks:*@installed">
    <context style="comment" start="(?&lt;!\S)/\*" end="\*/" colours="def:in-comment"/>
    <context style="string" start='"' end='"' include="shared:escape holes"/>
    <context style="string" start='@\("([^"]+)"[^)]*\)' end="^\s*\|?\s*-?\s*\%{1@start}\s*$"
             opens-on-next-line="true" include="holes"/>
    <context style="string" start="@\((\w+)[^)]*\)" end="^\s*\|?\s*-?\s*\%{1@start}\s*$" opens-on-next-line="true"/>
    <context style="string" match="(?&lt;=~ |^|[\[(,]|[,{ ] )/(?:[^\\/\s]|\\.)(?:[^\\/]|\\.)*+/"/>
  </context>
  <context id="holes">
    <context class="code" style="identifier" match="\$(?:::)?\w+(?:::\w+)*"/>
    <context class="code" style="special-char" start="\$\{" end="\}" include="nested puppet"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested puppet"/>
</corrections>
