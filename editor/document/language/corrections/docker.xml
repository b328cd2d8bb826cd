<corrections>
  <context id="docker" include="words sh:plain-document sh:document" colours="instructions">
    <context style="keyword" start="(?i)^\s*RUN\b" end-at-line-end="true" class="code"
             include="words sh:plain-document sh:document">
      <context style="comment" match="(?&lt;=\s)#.*"/>
    </context>
  </context>
  <context id="words" include="whole-line-comment continuation">
    <context match="\\."/>
    <context style="identifier" match="\%{variable}"/>
    <context style="string" start='"' end='"' end-at-line-end="true" include="continuation shared:escape">
      <context class="code" style="identifier" match="\%{variable}"/>
    </context>
    <context style="string" start="'" end="'" end-at-line-end="true" include="continuation"/>
  </context>
  <define-regex id="variable">\$(?:\w+|\{[^{}]*\})</define-regex>
  <context id="whole-line-comment" class="comment" style="comment" start="^\s*#" end-at-line-end="true"
           colours="def:in-comment"/>
  <!-- It goes on over comments and empty lines. -->
  <context id="continuation" start="\\\s*$" end="^(?!\s*(?:#|$))" joins-lines="true"
           include="whole-line-comment"/>
  <context id="instructions"
           style="keyword" match="(?ix) ^\s* (?: ADD | ARG | CMD | COPY | ENTRYPOINT | ENV | EXPOSE | FROM
      | HEALTHCHECK | LABEL | MAINTAINER | ONBUILD | SHELL | STOPSIGNAL | USER | VOLUME | WORKDIR ) (?!\S)"/>
</corrections>
