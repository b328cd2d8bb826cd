<corrections>
  <context id="embedded-lang-hook"/>
  <context id="css" include="tokens">
    <context style="string" start='"' end='"' end-at-line-end="true"
             include="embedded-lang-hook shared:escapes"/>
    <context style="string" start="'" end="'" end-at-line-end="true"
             include="embedded-lang-hook shared:escapes"/>
  </context>
  <context id="tokens" include="embedded-lang-hook shared:block-comment" colours="words">
    <context match="\\."/>
    <context match="\b(?i:(url))\(\s*((?:[^\s&quot;'()\\&lt;$@]|\\.|(?&lt;=\w)@)++)(?=\s*\))">
      <context sub-pattern="1" style="function"/>
      <context sub-pattern="2" style="string"/>
    </context>
  </context>
  <context id="words">
    <context style="preprocessor" match="[@!][-\w]+"/>
    <context style="identifier" match="\$[-\w]+"/>
    <context style="keyword" match="(?:^|(?&lt;=[{;(]))\s*[-\w]++(?=\s*:(?:\s|[^{]*?[;}]))"/>
    <context style="number" match="#[\da-fA-F]{3,8}\b(?![^;}]*\{)|(?&lt;![-\w])-?(?:\d*\.)?\d+(?:%|[a-z]*)"/>
    <context style="type" match="[.#][-a-zA-Z_][-\w]*"/>
    <context style="function" match="(?&lt;![-\w])[-\w]++(?=\()"/>
  </context>
</corrections>
