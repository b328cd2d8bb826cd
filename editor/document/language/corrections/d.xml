<corrections>
  <context id="d" include="shared:shebang shared:c-comments nesting-comment shared:long-double shared:character"
           colours="d@installed">
    <context style="string" start='\br"' end='"'/>
    <context style="string" start='\bq"[(\[{&lt;/]' end='[)\]}>/]"'/>
    <context style="string" start="`" end="`"/>
    <context style="string" start='\bq"(\w+)$' end='^\%{1@start}"'/>
  </context>
  <context id="nesting-comment" style="comment" start="/\+" end="\+/" include="nesting-comment"
           colours="def:in-comment"/>
</corrections>
