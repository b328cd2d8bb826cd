<corrections>
  <!-- The shell's quotes need not pair up within those of m4, so here they end with their line. -->
  <context id="m4" colours="macro sh:commands">
    <context style="comment" start="\bdnl\b|(?&lt;!\S)#" end-at-line-end="true" colours="def:in-comment"/>
    <context match="\\.|`[^'`\s]*'"/>
    <context style="string" start='"(?=.*")' end='"' end-at-line-end="true" include="shared:escape">
      <context class="code" style="identifier" match="\%{sh:parameter}|\$\{\w+\}"/>
    </context>
    <context style="string" match="(?&lt;!\w)'[^']*'"/>
  </context>
  <context id="macro" style="preprocessor" match="\b(?:_?A[A-Z]_[A-Z\d_]+|m4_\w+|\w++(?=\())"/>
</corrections>
