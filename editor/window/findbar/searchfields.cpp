#include "findbar/searchfields.h"

#include "findbar/patternfield.h"
#include "look/widgets.h"
#include "scan/regionfilter.h"
#include "text/utf8.h"

namespace bodkin {

SearchFields::SearchFields(FindModel &model, QWidget *panel)
    : QObject(panel), m_model(model), m_pattern(new PatternField(model.patternHistory(), panel)),
      m_replacement(new PatternField(model.replacementHistory(), panel)),
      m_regex(withId("option.regex",
                     makeAction(tr("Regular Expression"), {Qt::ALT | Qt::Key_R}, panel)))
{
    const auto prepare = [this](QAction *action, auto choose) {
        action->setCheckable(true);
        action->setIconVisibleInMenu(false);
        connect(action, &QAction::triggered, this, [this, choose](bool on) {
            emit optionChosen();
            choose(on);
        });
    };
    prepare(m_regex, [this](bool on) { m_model.setRegex(on); });
    for (const OptionInfo &info : searchOptions()) {
        QList<QKeySequence> keys;
        if (info.shortcut != nullptr)
            keys.append(QKeySequence(info.shortcut));
        m_options[info.option] =
            withId(QString("option.") + info.key,
                   makeAction(OptionInfo::translated(info.label), keys, panel));
        prepare(m_options[info.option], [this, &info](bool on) { m_model.set(info.option, on); });
    }
    const std::array labels{tr("In Code"), tr("In Comments"), tr("In Strings")};
    for (const Region region : everyRegion) {
        m_regions.append(
            withId(QString("option.in.") + keyOf(region),
                   makeAction(labels.at(static_cast<std::size_t>(region)), {}, panel)));
        prepare(m_regions.back(), [this, region](bool on) {
            const RegionSet before =
                m_model.within().isAll() ? RegionSet::none() : m_model.within();
            const RegionSet after = on ? before.with(region) : before.without(region);
            m_model.setWithin(after == RegionSet::none() ? RegionSet() : after);
        });
    }
    m_regex->setIcon(icon(Symbol::Regex));
    option(SearchOption::MatchCase)->setIcon(icon(Symbol::MatchCase));
    option(SearchOption::WholeWord)->setIcon(icon(Symbol::WholeWord));
    option(SearchOption::PreserveCase)->setIcon(icon(Symbol::PreserveCase));

    m_replacement->setAccessibleName(tr("Replace with"));
    m_replacement->setPlaceholderText(m_replacement->accessibleName());
    connect(m_pattern, &PatternField::textChanged, this,
            [this] { m_model.setPattern(m_pattern->value()); });
    connect(m_replacement, &PatternField::textChanged, this,
            [this] { m_model.setReplacementText(m_replacement->value()); });
    for (PatternField *field : {m_pattern, m_replacement}) {
        field->setToolTip(plainToolTip(tr("Ctrl+Enter: line break\nUp, Down: history")));
        connect(field, &PatternField::overflowed, this, [this] {
            emit refused(tr("That text is longer than the limit of %1 MiB.")
                             .arg(Searcher::maxPatternSize / MiB));
        });
    }
    connect(&model, &FindModel::changed, this, &SearchFields::follow);
    follow();
}

QList<QAction *> SearchFields::keyedActions() const
{
    QList<QAction *> actions{m_regex};
    for (const auto &[option, action] : m_options) {
        if (infoOf(option).shortcut != nullptr)
            actions.append(action);
    }
    return actions;
}

void SearchFields::markFaults(const std::optional<Error> &ofSearch,
                              const std::optional<Error> &ofTemplate)
{
    m_pattern->markFault(ofSearch && ofSearch->kind == Error::Kind::BadPattern ? ofSearch->position
                                                                               : -1);
    m_replacement->markFault(ofTemplate ? ofTemplate->position : -1);
}

void SearchFields::follow()
{
    m_pattern->setValue(m_model.pattern());
    m_replacement->setValue(m_model.replacementText());
    const MatcherPtr matcher = m_model.matcher();
    if (matcher && matcher->hasSyntax()) {
        const Matcher::Kind kind = matcher->kind();
        m_pattern->setSyntax([kind](std::string_view text) { return spansOfPattern(kind, text); });
        m_replacement->setSyntax([kind, pattern = m_model.pattern()](std::string_view text) {
            return spansOfTemplate(kind, text, utf8::fromQString(pattern));
        });
    } else {
        m_pattern->setSyntax({});
        m_replacement->setSyntax({});
    }
    m_regex->setChecked(m_model.isRegex());
    m_regex->setEnabled(m_model.registry().preferred(Matcher::Kind::Regex) != nullptr);
    for (const Region region : everyRegion)
        m_regions[static_cast<qsizetype>(region)]->setChecked(!m_model.within().isAll() &&
                                                              m_model.within().has(region));
    for (const auto &[option, action] : m_options) {
        const QString reason = m_model.whyNot(option);
        action->setChecked(m_model.isInEffect(option));
        action->setEnabled(reason.isEmpty());
        describeInToolTip(action, reason);
    }
}

} // namespace bodkin
