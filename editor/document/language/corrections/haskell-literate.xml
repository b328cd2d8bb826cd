<corrections>
  <context id="haskell-literate">
    <context start="^>" end-at-line-end="true" include="haskell:haskell"/>
    <context start="^\\begin\{code\}" end="^\\end\{code\}" include="haskell:haskell"/>
    <context style="comment" start="^(?=[^#])" end-at-line-end="true"/>
  </context>
</corrections>
