<corrections>
  <context id="sh" include="shared:line-break words" colours="commands shared:number">
    <context style="comment" start="(?&lt;![^\s;&amp;|()])(?&lt;!\\.)(?:(?&lt;![()])#|#(?!\S))"
             end-at-line-end="true" colours="def:in-comment"/>
    <context start="\((?=\()" end="\)" include="arithmetic"/>
    <context match="&lt;&lt;&lt;"/>
    <!-- With a -, the lookahead passes, and the last line may be indented. -->
    <context id="plain-document" style="string"
             start="&lt;&lt;(-?)\s*(?|'([^']*)'|&quot;([^&quot;]*)&quot;|\\(\%{word}))"
             end="^(?:(?!\%{1@start})\t*)?\%{2@start}$" opens-on-next-line="true"/>
    <context id="document" style="string" start="&lt;&lt;(-?)\s*(\%{word})"
             end="^(?:(?!\%{1@start})\t*)?\%{2@start}$" opens-on-next-line="true" include="in-quotes"/>
  </context>
  <define-regex id="word">[^\s&lt;>|&amp;;()'"`\\]+</define-regex>
  <context id="words" include="shared:plain-single">
    <context match="\\.|\$\$"/>
    <context style="string" start="\$'" end="'" include="shared:escape"/>
    <context style="string" start='\$?"' end='"' include="in-quotes"/>
    <context ref="expansions"/>
  </context>
  <context id="in-quotes" include="shared:escape expansions">
    <context class="code" style="identifier" match="\%{parameter}"/>
  </context>
  <define-regex id="parameter">\$(?:[a-zA-Z_]\w*|[-\d@*#?$!])</define-regex>
  <context id="expansions">
    <context class="code" style="special-char" start="\$\((?=\()" end="\)" include="arithmetic"/>
    <context class="code" style="special-char" start="\$\(" end="\)" include="in-parentheses"/>
    <context class="code" match="\$\[[^\]&quot;']*\]"/>
    <context class="code" style="identifier" match="\$\{\w+\}"/>
    <context class="code" style="identifier" start="\$\{" end="\}">
      <context style="string" match="'[^']*'"/>
      <context match="'"/>
      <context ref="words"/>
    </context>
    <context class="code" style="special-char" start="`" end="(?&lt;!\\)`|(?&lt;=\\\\)`">
      <context start="" extend-parent="false" include="sh"/>
    </context>
  </context>
  <context id="arithmetic" include="words" colours="shared:number">
    <context start="\(" end="\)" include="arithmetic"/>
  </context>
  <!-- The patterns of a case have a closing parenthesis without an opening one. -->
  <context id="in-parentheses" include="sh">
    <context start="(?&lt;![^\s;&amp;|(])(?=case\s.*\sin\b)" end="\besac\b" include="in-case"/>
    <context start="\((?!\()" end="\)" include="in-parentheses"/>
  </context>
  <context id="in-case" include="sh">
    <context style="keyword" match="case" once-only="true"/>
    <context start="(?&lt;![^\s;&amp;|(])(?=case\s.*\sin\b)" end="\besac\b" include="in-case"/>
  </context>
  <context id="commands">
    <context style="identifier" match="\%{parameter}|(?&lt;![^\s;(])[a-zA-Z_]\w*+(?=\+?=)"/>
    <context style="keyword" match="(?x) (?&lt;![^\s;&amp;|(`]) (?: alias | break | case | cd | continue | declare | do | done
        | echo | elif | else | esac | eval | exec | exit | export | fi | for | function | if | in | local
        | printf | read | readonly | return | select | set | shift | source | test | then | time | trap
        | typeset | unset | until | wait | while ) (?![^\s;&amp;|)`])"/>
    <context style="function" match="(?&lt;!\S)[-\w:]++(?=\s*\(\))"/>
  </context>
</corrections>
