#pragma once

#include "recipe/recipe.h"
#include "scan/options.h"

#include <QTreeWidget>

namespace bodkin {

/// A recipe's steps, each with a tick and its count. The commands are about the current one.
class StepList : public QTreeWidget {
    Q_OBJECT

public:
    explicit StepList(QWidget *parent);

    const Recipe &recipe() const { return m_recipe; }
    void setRecipe(Recipe recipe);
    /// Null if there are none.
    const Recipe::Step *current() const;

    void add(Recipe::Step step);
    void replaceCurrent(Recipe::Step step);
    void removeCurrent();
    void moveCurrent(int distance);

    /// One for each pass. The other steps show none.
    void showCounts(const Passes &passes, const std::vector<Offset> &counts);

    static bool isOn(const OptionInfo &info, const Recipe::Step &step);

signals:
    void changed();

private:
    int currentRow() const { return indexOfTopLevelItem(currentItem()); }
    void fill(int current);

    Recipe m_recipe;
};

} // namespace bodkin
