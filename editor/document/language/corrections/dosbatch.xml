<corrections>
  <context id="dosbatch" colours="dosbatch@installed">
    <context style="comment" start="(?:^|(?&lt;=[&amp;(]))\s*(?:@?(?i:rem)(?![-\w])|::)" end-at-line-end="true"
             colours="def:in-comment"/>
    <context style="string" start='"' end='"' end-at-line-end="true">
      <context class="code" style="identifier" match="%%~?\w+|%~?[a-z]*\d|%\w+%|!\w+!"/>
    </context>
  </context>
</corrections>
