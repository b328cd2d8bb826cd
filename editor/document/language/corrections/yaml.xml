<corrections>
  <context id="yaml" colours="words">
    <!-- A block scalar, or the rest of a plain one, has the lines that are indented beyond its key or its
         dash. To count a dash as a space, the space after it is taken twice. -->
    <context start="^(?=\%{indentation}(?:\%{key}|\?|:|---)\s+\%{block})" end="\%{outdent}"
             opens-on-next-line="true" include="in-block"/>
    <context start="^(?=\%{indentation}-\s+\%{block})" end="\%{outdent}" opens-on-next-line="true"
             include="in-block"/>
    <context start="^(?=\s*\%{block})" end="^(?=\S)" opens-on-next-line="true">
        <context style="string" start="^( +)(?=\S)" end="^(?!\%{1@start}|\s*$)" end-parent="true"/>
    </context>
    <context start="^(?=\%{indentation}(?:\%{key}|-(?!\s+\%{key}(?!\S)))\s+[\w$(/])" end="\%{outdent}"
             opens-on-next-line="true" include="remark"/>
    <!-- One that starts on a line of its own has those that are indented as far. -->
    <context start="^(?=( ++)(?!\%{key}(?!\S))[\w$(/])" end="^(?!\%{1@start}|\s*$)" opens-on-next-line="true"
             include="remark"/>
    <context ref="in-any"/>
    <context style="type" match="\%{plain-start}(?:[^\s:]|:(?=\S)|\s++(?!#))*+(?=:)"/>
    <context match="\%{plain-start}(?:[^\s:]|:(?=\S)|\s++(?!#))*+"/>
  </context>
  <define-regex id="indentation">( *+)(?:-(?=( ))( ++))?(?:-(?=( ))( ++))?</define-regex>
  <define-regex id="outdent">^(?!\%{1@start}\%{2@start}\%{3@start}\%{4@start}\%{5@start} |\s*$)</define-regex>
  <define-regex id="key">(?:"[^"]*"|'[^']*'|(?!-\s)[^\s#"'\[{](?:[^\s:]|:(?=\S)|\s++(?!#))*+)\s*:</define-regex>
  <define-regex id="block">(?:[!&amp;]\S*\s+)*[|>][-+\d]*(?:\s+#.*|\s*)$</define-regex>
  <define-regex id="plain-start">(?:[^-\s?:,\[\]{}#&amp;*!|>'"]|[-?:](?=\S))</define-regex>
  <context id="remark" style="comment" start="(?&lt;!\S)#" end-at-line-end="true" colours="def:in-comment"/>
  <context id="in-block">
    <context style="comment" match="(?&lt;!\S)#.*" extend-parent="false"/>
    <context style="string" start="^( +)(?=\S)" end="^(?!\%{1@start}|\s*$)" extend-parent="false"
             once-only="true"/>
  </context>
  <context id="in-any" include="remark shared:long-double shared:plain-single">
    <context style="preprocessor" match="^(?:---|\.\.\.)(?!\S)|[&amp;*!][^\s,\[\]{}]*"/>
    <context id="flow" start="[\[{]" end="[\]}]" include="in-any" colours="words">
      <context match="\%{plain-start}(?&lt;![&quot;']:)(?:[^\s:,\[\]{}]|:(?=[^\s,\[\]{}])|\s++(?!#))*+"/>
    </context>
  </context>
  <context id="words" style="special-constant"
           match="(?&lt;=[-:,] |.\[)(?:true|false|null|~|-?\d[\d.]*)(?=\s*(?:$|[#,\]}]))"/>
</corrections>
