<corrections>
  <context id="terraform" include="shared:hash-comment shared:c-comments" colours="terraform@installed">
    <context style="string" start='"' end='"' end-at-line-end="true" include="shared:escape holes"/>
    <context style="string" start="&lt;&lt;-?([^\W\d][-\w]*)" end="^\s*\%{1@start}\s*$"
             opens-on-next-line="true" include="holes"/>
  </context>
  <context id="holes">
    <context style="special-char" match="\$\$\{|%%\{"/>
    <context class="code" style="special-char" start="[$%]\{" end="\}" include="nested terraform"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested terraform"/>
</corrections>
