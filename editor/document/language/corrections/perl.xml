<corrections>
  <context id="perl" include="shared:hash-comment" colours="perl@installed">
    <context style="comment" start="^=(?!cut)[a-zA-Z]" end="^=cut\b.*" colours="def:in-comment"/>
    <context style="comment" start="^__(?:END|DATA)__\b"/>
    <context style="string" start="^\s*format\b[\w\s]*=\s*$" end="^\.$"/>
    <!-- Names that would start something, and operators. -->
    <context match="(?:\$#?|[@%*]|(?&lt;!&amp;)&amp;|->\s*|::|\bsub\s+)\w+|\$[#&quot;'`]|\$/|(?&lt;=\w)'(?=[a-z]\w*\()"/>
    <context match="\b(?:if|elsif|unless|and|or|not|while|until|return|when|split|grep|map|for|foreach|ok)\s*(?=/)"/>
    <context match="\%{after-operand}\s*//?|^\s*//?=?\s(?!.*/[a-z]*\s*(?:[);&amp;|]|and|or|$))"/>
    <context style="string" start='"' end='"' include="in-string"/>
    <context style="string" start="`" end="`" include="in-string"/>
    <context ref="shared:long-single"/>
    <context style="string" start="/" end="/[a-z]*" include="in-string"/>
    <context style="string" start="\b(?:qw?|(?:m|qr|qx)(?='))\%{delimiter}" include="gap shared:delimited"/>
    <context style="string" start="\b(?:m|q[qrx])\%{delimiter}" include="gap delimited"/>
    <!-- These have two parts. The middle delimiter ends the first and starts the second. -->
    <context style="string" start="(?&lt;!-)\b(?:tr|y|s(?='))\%{delimiter}"
             include="gap plain-first-part shared:delimited"/>
    <context style="string" start="(?&lt;!-)\bs\%{delimiter}" include="gap first-part delimited"/>
    <!-- With a ~, the lookahead passes, and the last line may be indented. -->
    <context style="string" start="&lt;&lt;(~?)(?|\s*'([^']*)'|\\(\w+))"
             end="^(?:(?!\%{1@start})\s*)?\%{2@start}$" opens-on-next-line="true"/>
    <context style="string" start='(?&lt;![\d)])&lt;&lt;(~?)(?|\s*"([^"]*)"|`([^`]*)`|([^\W\d]\w*))'
             end="^(?:(?!\%{1@start})\s*)?\%{2@start}$" opens-on-next-line="true" include="in-string"/>
  </context>
  <define-regex id="after-operand" extended="true">
    (?&lt;= [\w)\]}"'] | \+\+ | -- ) (?&lt;! \bif | \bor | \band | \bunless | \bsplit | \bgrep )
  </define-regex>
  <define-regex id="delimiter">\b(?!\s*(?:=>|[})])|\s+[;,=]|::)(?=\s*[^\w\s]|\s*$)</define-regex>
  <context id="gap" class="comment" style="comment" match="(?&lt;!\S)#.*"/>
  <context id="first-part" once-only="true" start="(?=\S)">
    <context start="([^(\[{&lt;\s])" end="(?=\%{1@start})" end-parent="true" include="in-string"/>
    <context ref="delimited"/>
  </context>
  <context id="plain-first-part" once-only="true" start="(?=\S)">
    <context start="([^(\[{&lt;\s])" end="(?=\%{1@start})" end-parent="true" include="shared:escape"/>
    <context ref="shared:delimited"/>
  </context>
  <context id="in-string" include="shared:escape">
    <context class="code" style="special-char" start="@\{(?=\s*[\[$])|\$\{(?=\s*[\\$])" end="\}"
             include="nested perl"/>
    <context class="code" style="identifier" match="(?x) (?:\$+\#?|@\$*) (?: \w+(?:::\w+)* | \{\^?[\w:]+\} )
        (?: (?:->)? (?: \[(?:-?\d+|\$\w+)\] | \{(?:-?[^\W\d]\w*|\$\w+|'\w*')\} ) )*"/>
  </context>
  <context id="nested" start="\{" end="\}" include="nested perl"/>

  <context id="parentheses" start="\(" end="\)" include="in-string parentheses"/>
  <context id="brackets" start="\[" end="\]" include="in-string brackets"/>
  <context id="braces" start="\{" end="\}" include="in-string braces"/>
  <context id="angles" start="&lt;" end=">" include="in-string angles"/>
  <context id="delimited">
    <context start="\(" end="\)[a-z]*" end-parent="true" include="in-string parentheses"/>
    <context start="\[" end="\][a-z]*" end-parent="true" include="in-string brackets"/>
    <context start="\{" end="\}[a-z]*" end-parent="true" include="in-string braces"/>
    <context start="&lt;" end=">[a-z]*" end-parent="true" include="in-string angles"/>
    <context start="@" end="@[a-z]*" end-parent="true" include="shared:escape"/>
    <context start="(\S)" end="\%{1@start}[a-z]*" end-parent="true" include="in-string"/>
  </context>
</corrections>
