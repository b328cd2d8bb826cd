<corrections>
  <context id="sql" include="tokens">
    <!-- MySQL ends statements with the same $$ that starts a string in PostgreSQL. -->
    <context start="(?i)^\s*delimiter\s+\$\$" end="(?i)^\s*delimiter\s+;" include="tokens"/>
    <context style="string" start="(?&lt;![\w$])(\$(?:[^\W\d]\w*)?\$)" end="\%{1@start}"/>
  </context>
  <context id="tokens" include="shared:dash-comment shared:block-comment shared:quoted-name"
           colours="sql@installed">
    <context style="comment" match="(?&lt;!\S)#(?![^\s#])(?:(?&lt;=^#)|(?&lt;=; #)|(?&lt;=, #)).*"/>
    <context style="string" start="\b[eE]'" end="'" include="shared:escape two-quotes"/>
    <context style="string" start="\b[nN]?[qQ]'[\[({&lt;]" end="[\])}>]'"/>
    <!-- A backslash escapes a quote only in MySQL. That reading counts where it ends a value. -->
    <context style="string" match="(?:\b[nNxXbB])?'(?:[^'\\]|\\.|'')*+'(?![^\s,;)|:])"/>
    <context style="string" start="(?:\b[nNxXbB])?'" end="'" include="two-quotes">
      <context style="special-char" match="\\\\|\\'(?=\w)"/>
    </context>
    <context style="string" start='"' end='"'>
      <context style="special-char" match='\\\\|\\"(?![\s,;)]|$)'/>
    </context>
  </context>
  <context id="two-quotes" style="special-char" match="''"/>
</corrections>
