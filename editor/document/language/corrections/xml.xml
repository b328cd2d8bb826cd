<corrections>
  <context id="xml" include="markup-comment" colours="entity">
    <context start="&lt;!\[CDATA\[" end="\]\]>"/>
    <context style="preprocessor" start="&lt;\?xml\s" end="\?>" include="values"/>
    <context style="preprocessor" start="&lt;\?" end="\?>"/>
    <context id="declaration" style="preprocessor" start="&lt;![A-Z]" end=">"
             include="markup-comment declaration values"/>
    <context start="&lt;/?([^\W\d][-\w:.]*)" end=">|(?=&lt;)" include="values" colours="attribute">
      <context sub-pattern="1" style="keyword"/>
    </context>
  </context>
  <context id="markup-comment" class="comment" style="comment" start="&lt;!--" end="-->"
           colours="def:in-comment"/>
  <context id="values">
    <context style="string" start='"' end='"' colours="entity"/>
    <context style="string" start="'" end="'" colours="entity"/>
  </context>
  <context id="attribute" style="type" match="[-\w:.@]+"/>
  <context id="entity" style="special-char" match="&amp;#?\w+;"/>
</corrections>
