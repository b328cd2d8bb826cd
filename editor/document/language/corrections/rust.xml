<corrections>
  <context id="rust" include="shared:shebang shared:nesting-comments" colours="attribute-name rust@installed">
    <context style="string" start='\b[bc]?r(#*)"' end='"\%{1@start}'/>
    <context style="string" start='(?:\b[bc])?"' end='"' include="shared:escape"/>
    <context style="character" match="(?:\bb)?'(?:[^'\\]|\\.[^'\s]*)'"/>
  </context>
  <context id="attribute-name" style="preprocessor" match="#!?\[[\w:]*"/>
</corrections>
