<corrections>
  <context id="embedded-lang-hook"/>
  <context id="html" include="embedded-lang-hook" colours="xml:entity">
    <context style="comment" start="&lt;!--" end="--!?>|(?&lt;=&lt;!--|&lt;!---)>"
             include="embedded-lang-hook" colours="def:in-comment"/>
    <context style="preprocessor" start="&lt;!(?i:doctype)" end=">" include="values"/>
    <!-- The end tag of these ends even a string or a comment within them. -->
    <context start="(?i)&lt;(script)(?![-\w])(?![^>]*(?:/>|type=[&quot;']?text/(?!javascript|ecmascript|babel|jsx)))"
             end="(?i)&lt;/(script)\s*>" include="in-tag">
      <context sub-pattern="1" style="keyword"/>
      <context sub-pattern="1" where="end" style="keyword"/>
      <context start=">" extend-parent="false" include="js:js"/>
    </context>
    <context start="(?i)&lt;(style)(?![-\w])(?![^>]*/>)" end="(?i)&lt;/(style)\s*>" include="in-tag">
      <context sub-pattern="1" style="keyword"/>
      <context sub-pattern="1" where="end" style="keyword"/>
      <context start=">" extend-parent="false" include="css:css"/>
    </context>
    <context start="&lt;/?([a-zA-Z][-\w:.]*)" end=">" include="in-tag">
      <context sub-pattern="1" style="keyword"/>
    </context>
  </context>
  <context id="in-tag" include="embedded-lang-hook values" colours="xml:attribute">
    <context style="string" start="(?&lt;==)(?=[^\s&quot;'&lt;>{])" end="(?=[\s>])" end-at-line-end="true"
             include="embedded-lang-hook"/>
  </context>
  <!-- A quote that touches a name or another quote is a slip, and starts no value. -->
  <context id="values">
    <context style="string" start='(?&lt;![^\s=])"' end='"' include="embedded-lang-hook"/>
    <context style="string" start="(?&lt;![^\s=])'" end="'" include="embedded-lang-hook"/>
  </context>
</corrections>
