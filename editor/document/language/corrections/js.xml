<corrections>
  <!-- The installed rules parse statements, at the cost of a level of nesting for each comma. -->
  <context id="js" include="tokens template jsx-element"/>
  <context id="embedded-lang-hooks"/>
  <context id="tokens" include="embedded-lang-hooks shared:shebang" colours="words">
    <context style="comment" start="//" end-at-line-end="true" include="embedded-lang-hooks"
             colours="def:in-comment"/>
    <context style="comment" start="/\*" end="\*/" include="embedded-lang-hooks" colours="def:in-comment"/>
    <context style="string" start='"' end='"' end-at-line-end="true"
             include="embedded-lang-hooks shared:escapes"/>
    <context style="string" start="'" end="'" end-at-line-end="true"
             include="embedded-lang-hooks shared:escapes"/>
    <!-- After an operand, / and < are operators. A regex that is called follows a condition. -->
    <context match="\%{after-operand}\s*(?:/(?![/*])(?!\%{regex}\.(?:test|exec)\()|&lt;++(?![?%]))"/>
    <context match="(?:^|(?&lt;=\*/))\s*/=?\s|&lt;&lt;"/>
    <context style="string" match="/\%{regex}"/>
  </context>
  <define-regex id="regex">(?:[^\\/\[]|\\.|\[(?:[^\]\\]|\\.)*+\])++/[a-z]*</define-regex>
  <define-regex id="alone">(?&lt;![\w$.#])</define-regex>
  <define-regex id="after-operand" extended="true">
    (?&lt;= [\w$)\]"'`] | \+\+ | -- | \d\. | [\w)\]]! | \?\. )
    (?&lt;! \%{alone}return | \%{alone}typeof | \%{alone}case | \%{alone}else | \%{alone}do | \%{alone}in
       | \%{alone}of | \%{alone}void | \%{alone}throw | \%{alone}yield | \%{alone}await | \%{alone}default )
  </define-regex>

  <context id="template" style="string" start="`" end="`" include="embedded-lang-hooks shared:escape">
    <context class="code" style="special-char" start="\$\{" end="\}" include="nested js"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested js"/>

  <!-- Type parameters, as in <T,>() or <T>(a: T), open no element. -->
  <define-regex id="type-parameters" extended="true">
    const\s | [\w$]+ \s* (?: , | = | :\s | \sextends\s )
    | [A-Z]\w* > \s* \( (?: \) | [\w$]+ \?? [:,] | [\w$]+ \) \s* => | \.\.\. | \{ | $ )
  </define-regex>
  <context id="jsx-element" start="&lt;(?!\%{type-parameters})([^\W\d][-\w$.:]*|(?=>))" end="/>"
           include="in-jsx-tag">
    <context sub-pattern="1" style="keyword"/>
  </context>
  <context id="jsx-child" start="&lt;(?!/)\s*([-\w$.:]*)" end="/>" include="in-jsx-tag">
    <context sub-pattern="1" style="keyword"/>
  </context>
  <context id="in-jsx-tag" include="shared:c-comments shared:plain-single nested jsx-types"
           colours="jsx-name">
    <context style="string" start='"' end='"'/>
    <context start=">" end="&lt;/\s*([-\w$.:]*)\s*>?" end-parent="true" include="nested jsx-child">
      <context sub-pattern="1" where="end" style="keyword"/>
    </context>
  </context>
  <context id="jsx-types" start="&lt;" end="(?&lt;!=)>" include="jsx-types shared:double shared:single"/>
  <context id="jsx-name" style="type" match="[-\w:]+"/>

  <context id="words" include="shared:number">
    <context style="keyword" match="(?x) (?&lt;![\w$.]) (?: async | await | break | case | catch | class | const
        | continue | debugger | default | delete | do | else | export | extends | finally | for | function
        | if | import | in | instanceof | let | new | return | super | switch | this | throw | try | typeof
        | var | void | while | with | yield ) (?![\w$])"/>
    <context style="keyword" match="(?x) (?&lt;![\w$.]) (?: abstract | as | declare | enum | from | get | implements
        | infer | interface | is | keyof | namespace | of | override | private | protected | public
        | readonly | satisfies | set | static | type | using ) (?=\s+[\w$#'&quot;{\[*])"/>
    <context style="special-constant"
             match="(?&lt;![\w$.])(?:true|false|null|undefined|NaN|Infinity)(?![\w$])"/>
    <context style="type"
             match="(?&lt;=[:|&lt;] |.&lt;)(?:any|bigint|boolean|never|number|string|symbol|unknown)\b(?![.(])"/>
    <context style="type" match="(?&lt;![\w$])[A-Z][A-Z\d]*+[a-z][\w$]*"/>
    <context style="function" match="(?&lt;![\w$])[\w$]++(?=\()"/>
    <context style="preprocessor" match="@[\w$.]+"/>
  </context>
</corrections>
