<corrections>
  <context id="fortran" colours="c-family:directive fortran@installed">
    <!-- !$ starts a directive. In the fixed form, a C or a star in the first column starts a comment. -->
    <context style="comment" start="!(?!\$)|^\*|^[Cc](?![\w$]|\s*[=(%])" end-at-line-end="true"
             colours="def:in-comment"/>
    <context style="string" start="([&quot;'])" end="\%{1@start}" end-at-line-end="true">
      <context start="&amp;\s*$" end="^"/>
    </context>
  </context>
</corrections>
