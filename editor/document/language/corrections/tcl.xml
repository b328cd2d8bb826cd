<corrections>
  <!-- A comment starts only where a command can, and a single quote means nothing. -->
  <context id="tcl" colours="tcl@installed">
    <context match='\\.|\{"\}'/>
    <context style="comment" start="^\s*#|(?&lt;=[;{])\s*#(?!\S*\})" end-at-line-end="true"
             include="shared:escapes" colours="def:in-comment"/>
    <context style="string" start='(?&lt;![^\s\[{(=!;])"' end='"' include="shared:escape">
      <context class="code" style="identifier" match="\$(?:(?:::)?\w+(?:::\w+)*(?:\([\w$,]*\))?|\{[^}]*\})"/>
      <context class="code" style="special-char" start="\[(?=[\w:$]+[\s\]])" end="\]" include="nested tcl"/>
    </context>
  </context>
  <context id="nested" start="\[" end="\]" include="nested tcl"/>
</corrections>
