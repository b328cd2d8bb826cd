<corrections>
  <context id="c-sharp" include="shared:shebang shared:c-comments shared:character"
           colours="c-family:directive c-sharp@installed">
    <context style="preprocessor" match="#\s*(?:region|endregion|error|warning)\b(?:(?!//).)*+"/>
    <!-- A raw string's holes have as many braces as it has dollars. -->
    <context style="string" start='\$\$\$+("{3,})' end="\%{1@start}">
      <context class="code" style="special-char" start="\{\{\{(?!\{)" end="\}\}\}" include="in-hole"/>
    </context>
    <context style="string" start='\$\$("{3,})' end="\%{1@start}">
      <context class="code" style="special-char" start="\{\{(?!\{)" end="\}\}" include="in-hole"/>
    </context>
    <context style="string" start='\$("{3,})' end="\%{1@start}" include="holes"/>
    <context style="string" start='("{3,})' end="\%{1@start}"/>
    <context style="string" start='(?:\$@|@\$)"' end='"' include="two-quotes holes"/>
    <context style="string" start='@"' end='"' include="two-quotes"/>
    <context style="string" start='\$"' end='"' end-at-line-end="true" include="shared:escape holes"/>
    <context ref="shared:double"/>
  </context>
  <context id="two-quotes" style="special-char" match='""'/>
  <context id="holes">
    <context style="special-char" match="\{\{"/>
    <context class="code" style="special-char" start="\{" end="\}" include="in-hole"/>
  </context>
  <context id="in-hole" include="nested c-sharp">
    <context style="string" match='(?&lt;!:):(?!:)[^}"]*'/>
  </context>
  <context id="nested" start="[(\[{]" end="[)\]}]" include="nested c-sharp"/>
</corrections>
