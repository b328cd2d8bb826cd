#pragma once

#include <QWidget>

#include <functional>

class QHBoxLayout;
class QLabel;
class QProgressBar;

namespace bodkin {

/// A line of plain text that asks for no answer before the user can go on, with buttons or a
/// progress bar if need be. It is hidden while it has nothing to say.
class MessageBar : public QWidget {
    Q_OBJECT

public:
    enum class Tone : std::uint8_t { Plain, Warning, Error };

    struct Button {
        QString text; ///< Never a user's own, so it may have a mnemonic.
        std::function<void()> action;
    };

    explicit MessageBar(QWidget *parent = nullptr);

    /// Adds a button that hides the message. A click on any other then hides it too.
    void makeDismissible();
    void showMessage(const QString &text, Tone tone = Tone::Plain,
                     const std::vector<Button> &buttons = {});
    void showProgress(const QString &text, int percent, const std::function<void()> &cancel);
    void clear();
    /// Empty while it is hidden.
    QString text() const;

protected:
    void paintEvent(QPaintEvent *event) override;

private:
    void setButtons(const std::vector<Button> &buttons);

    QLabel *m_label;
    QProgressBar *m_progress;
    QHBoxLayout *m_buttonRow;
    std::vector<Button> m_buttons;
    Tone m_tone = Tone::Plain;
    bool m_isDismissible = false;
};

} // namespace bodkin
