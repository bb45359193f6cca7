// Simulated annealing for expert puzzles. expert_bank.py builds and runs it.
//
//     expert_search SIZE SECONDS SEED < starts > finds
//
// A line of either file is a figure, row by row with 1 for a circle, and then givens as cell:digit.
// The deductions mirror pulsar_tui/logic, for speed alone: the package judges every find again.

#include <algorithm>
#include <cmath>
#include <ctime>
#include <iostream>
#include <random>
#include <sstream>
#include <vector>

using Lines = unsigned;  // A set of rows, columns or digits, one bit each.

constexpr int WIDEST = 3;  // The most lines that a solver is asked to hold in mind.
constexpr int MOVES_A_RUN = 12000;
constexpr int FINDS_A_RUN = 10;
constexpr int MOVES_BETWEEN_FINDS = 150;
constexpr double BROKEN = 1e6;

int size;
Lines all;
std::mt19937 chance;

int below(int limit) { return chance() % limit; }
int count(Lines lines) { return __builtin_popcount(lines); }
int lowest(Lines lines) { return __builtin_ctz(lines); }
#define EACH(name, lines) \
    for (Lines rest_##name = (lines), name; \
         rest_##name && (name = lowest(rest_##name), true); rest_##name &= rest_##name - 1)

struct Given { int cell, digit; };
struct Clues {
    Lines circles[9] = {};
    std::vector<Given> givens;

    bool circled(int cell) const { return circles[cell / size] >> cell % size & 1; }
    void toggle(int cell) { circles[cell / size] ^= 1u << cell % size; }
    int total() const {
        int sum = 0;
        for (Lines row : circles) sum += count(row);
        return sum;
    }
};

// Everything is kept twice: side 0 by rows, and side 1 by columns.
struct Solver {
    Lines circles[2][9] = {};
    Lines spots[2][10][9];   // Where a digit is, or may be, in each line.
    Lines lacking[2][10];    // The lines where a digit is not yet placed.
    Lines empty[9];
    Lines must = 0;          // The digits that are certainly circled.
    int total, filled = 0, gains = 0;
    bool broken = false;

    explicit Solver(const Clues& clues) : total(clues.total()) {
        for (int row = 0; row < size; row++) {
            empty[row] = all;
            circles[0][row] = clues.circles[row];
            EACH(column, clues.circles[row]) circles[1][column] |= 1u << row;
        }
        for (int side : {0, 1})
            for (int digit = 1; digit <= size; digit++) {
                lacking[side][digit] = all;
                std::fill_n(spots[side][digit], size, all);
            }
        for (auto [cell, digit] : clues.givens) place(digit, cell / size, cell % size);
    }

    void rule_out(int side, int digit, int line, Lines places) {
        EACH(place, places & spots[side][digit][line]) {
            gains++;
            broken |= !(spots[side][digit][line] &= ~(1u << place));
            broken |= !(spots[!side][digit][place] &= ~(1u << line));
        }
    }

    void place(int digit, int row, int column) {
        for (int other = 1; other <= size; other++)
            if (other != digit) rule_out(0, other, row, 1u << column);
        rule_out(0, digit, row, ~(1u << column));
        rule_out(1, digit, column, ~(1u << row));
        lacking[0][digit] &= ~(1u << row);
        lacking[1][digit] &= ~(1u << column);
        empty[row] &= ~(1u << column);
        filled++;
        gains++;
    }

    // The lines that have a circle, or a plain cell, for the digit.
    Lines offering(int side, int digit, bool circle) const {
        Lines found = 0;
        for (int line = 0; line < size; line++)
            if (spots[side][digit][line] & kind(side, line, circle)) found |= 1u << line;
        return found;
    }
    Lines kind(int side, int line, bool circle) const {
        return circle ? circles[side][line] : ~circles[side][line];
    }
    void bar(int side, int digit, Lines lines, bool circle) {
        EACH(line, lines & all) rule_out(side, digit, line, kind(side, line, circle));
    }

    void singles() {
        for (int digit = 1; digit <= size; digit++)
            for (int side : {0, 1})
                EACH(line, lacking[side][digit]) {
                    if (count(spots[side][digit][line]) != 1) continue;
                    int other = lowest(spots[side][digit][line]);
                    side ? place(digit, other, line) : place(digit, line, other);
                }
        for (int row = 0; row < size; row++) {
            Lines once = 0, twice = 0;
            for (int digit = 1; digit <= size; digit++) {
                twice |= once & spots[0][digit][row];
                once |= spots[0][digit][row];
            }
            broken |= once != all;
            for (int digit = 1; digit <= size; digit++)
                EACH(column, spots[0][digit][row] & ~twice & empty[row]) place(digit, row, column);
        }
    }

    void circle_total() {
        Lines seen = 0, undecided = 0;
        int rest = total;
        for (int digit = 1; digit <= size; digit++) {
            Lines able = offering(0, digit, true);
            if (able & ~lacking[0][digit]) seen |= 1u << digit, rest -= digit;
            else if (able) undecided |= 1u << digit;
        }
        must = seen;
        broken |= rest < 0 || (rest && !undecided);
        if (broken) return;
        EACH(digit, undecided) {
            uint64_t sums = 1;
            EACH(part, undecided & ~(1u << digit)) sums |= sums << part;
            if (rest < int(digit) || !(sums >> (rest - digit) & 1)) bar(0, digit, all, true);
            else if (!(sums >> rest & 1)) must |= 1u << digit;
        }
    }

    void line_capacity() {
        for (int digit = 1; digit <= size; digit++)
            for (int side : {0, 1}) {
                Lines able = offering(side, digit, true);
                Lines bound = able & ~offering(side, digit, false);
                broken |= count(bound) > digit;
                if (count(able) < digit) bar(side, digit, all, true);
                else if (count(able) == digit && must >> digit & 1) bar(side, digit, able, false);
                else if (count(bound) == digit) bar(side, digit, ~bound, true);
            }
    }

    // Call back with each two or three keys that have only as many choices between them.
    template <class Found> void closed_sets(const Lines* choices, Found found) {
        Lines narrow = 0;
        for (int key = 0; key <= size; key++)
            if (count(choices[key]) == 2 || count(choices[key]) == 3) narrow |= 1u << key;
        EACH(a, narrow) EACH(b, narrow & -(2u << a)) {
            Lines both = choices[a] | choices[b];
            if (count(both) == 2) found(1u << a | 1u << b, both);
            if (count(both) > 3) continue;
            EACH(c, narrow & -(2u << b))
                if (count(both | choices[c]) == 3)
                    found(1u << a | 1u << b | 1u << c, both | choices[c]);
        }
    }

    void sets() {
        for (int side : {0, 1})
            for (int line = 0; line < size; line++) {
                Lines by_digit[10] = {}, by_place[10] = {};
                for (int digit = 1; digit <= size; digit++) {
                    by_digit[digit] = spots[side][digit][line];
                    EACH(place, by_digit[digit]) by_place[place] |= 1u << digit;
                }
                closed_sets(by_place, [&](Lines places, Lines digits) {
                    EACH(digit, digits) rule_out(side, digit, line, ~places);
                });
                closed_sets(by_digit, [&](Lines digits, Lines places) {
                    EACH(digit, all << 1 & ~digits) rule_out(side, digit, line, places);
                });
            }
    }

    void cover(int side, int digit, bool circle) {
        Lines open = lacking[side][digit], offers = offering(side, digit, circle);
        int missing = (circle ? digit : size - digit) - count(offers & ~open);
        EACH(a, offers & open) EACH(b, offers & open & -(1u << a)) {
            Lines few = 1u << a | 1u << b, across = 0;
            EACH(line, open & ~few) across |= spots[side][digit][line] & kind(side, line, circle);
            broken |= count(few) + count(across) < missing;
            int outside = count(open) - std::max(count(few), count(across));
            if (count(few) + count(across) != missing || std::min(missing, outside) > WIDEST)
                continue;
            int before = gains;
            bar(side, digit, few, !circle);
            bar(!side, digit, across, !circle);
            EACH(line, few) rule_out(side, digit, line, across);
            if (gains > before) return;
        }
    }

    void covers() {
        int before = gains;
        EACH(digit, must) for (int side : {0, 1}) for (bool circle : {true, false})
            if (gains == before) cover(side, digit, circle);
    }

    // Only the bands that catch the eye: the lines with the most circles, or most empty circles.
    void bands() {
        int before = gains;
        for (int side : {0, 1}) {
            Lines able[10], bound[10], open[9] = {};
            for (int digit = 1; digit <= size; digit++) {
                able[digit] = offering(side, digit, true);
                bound[digit] = able[digit] & ~offering(side, digit, false);
                EACH(line, lacking[side][digit]) open[line] |= spots[side][digit][line];
            }
            for (bool only_empty : {false, true})
                for (int least = 1; least <= size; least++) {
                    Lines band = 0;
                    int spare = 0;
                    for (int line = 0; line < size; line++)
                        if (count(circles[side][line] & (only_empty ? open[line] : all)) >= least)
                            band |= 1u << line, spare -= count(circles[side][line]);
                    for (int digit = 1; digit <= size; digit++)
                        spare += std::min(count(able[digit] & band),
                                          digit - count(bound[digit] & ~band));
                    broken |= spare < 0;
                    if (spare) continue;
                    for (int digit = 1; digit <= size; digit++) {
                        int room = count(able[digit] & band);
                        int left = digit - count(bound[digit] & ~band);
                        if (room <= left) bar(side, digit, able[digit] & band, false);
                        if (left <= room) bar(side, digit, ~band & ~bound[digit], true);
                    }
                    if (gains > before) return;
                }
        }
    }

    bool gained_by(void (Solver::*deduction)()) {
        int before = gains;
        (this->*deduction)();
        return gains > before || broken;
    }
};

// Zero for a puzzle worth keeping, and more the further the clues are from one.
double cost(const Clues& clues, bool wants_band) {
    Solver solver(clues);
    int area = size * size, stalled_at = area, last_deduction = 0, expert_steps = 0;
    bool used_band = false;
    while (!solver.broken) {
        if (solver.gained_by(&Solver::singles)) continue;
        bool is_ordinary = solver.gained_by(&Solver::circle_total)
            || solver.gained_by(&Solver::line_capacity) || solver.gained_by(&Solver::sets);
        if (!is_ordinary) {
            stalled_at = std::min(stalled_at, solver.filled);
            if (!solver.gained_by(&Solver::covers)) {
                if (!solver.gained_by(&Solver::bands)) break;
                used_band = true;
            }
            expert_steps++;
        }
        last_deduction = solver.filled;
    }
    if (solver.broken) return BROKEN;
    int spare = -area;
    for (int digit = 1; digit <= size; digit++)
        for (int row = 0; row < size; row++) spare += count(solver.spots[0][digit][row]);
    return spare + 1.5 * std::max(0, stalled_at - area / 3)
        + 0.5 * std::max(0, area / 2 - last_deduction) + 3 * std::max(0, expert_steps - 4)
        + (wants_band && !used_band ? 2 * size : 0);
}

Given free_given(const Clues& clues) {
    while (true) {
        Given given{below(size * size), 1 + below(size)};
        auto same_cell = [&](Given other) { return other.cell == given.cell; };
        if (std::none_of(clues.givens.begin(), clues.givens.end(), same_cell)) return given;
    }
}

// Change a given, or move a circle along its line.
Clues neighbour(Clues clues) {
    if (below(5) < 2) {
        Given fresh = free_given(clues);
        Given& given = clues.givens[below(clues.givens.size())];
        int change = below(3);
        if (change != 0) given.cell = fresh.cell;
        if (change != 1) given.digit = fresh.digit;
        return clues;
    }
    while (true) {
        int from = below(size * size);
        int to = below(2) ? from - from % size + below(size) : from % size + size * below(size);
        if (clues.circled(from) && !clues.circled(to)) {
            clues.toggle(from);
            clues.toggle(to);
            return clues;
        }
    }
}

Clues parse(const std::string& line) {
    Clues clues;
    for (int cell = 0; cell < size * size; cell++)
        if (line[cell] == '1') clues.toggle(cell);
    std::istringstream rest(line.substr(size * size));
    Given given;
    for (char colon; rest >> given.cell >> colon >> given.digit;) clues.givens.push_back(given);
    return clues;
}

void print(const Clues& clues) {
    for (int cell = 0; cell < size * size; cell++) std::cout << clues.circled(cell);
    for (auto [cell, digit] : clues.givens) std::cout << ' ' << cell << ':' << digit;
    std::cout << std::endl;
}

// Anneal from a start, after giving it the number of circles that leaves out a random digit.
void run(Clues clues) {
    int wanted = size * (size + 1) / 2 - below(size + 1);
    while (clues.total() != wanted) {
        int cell = below(size * size);
        if (clues.circled(cell) == (clues.total() > wanted)) clues.toggle(cell);
    }
    while (int(clues.givens.size()) < size - 3) clues.givens.push_back(free_given(clues));
    bool wants_band = below(3) == 0;
    double now = cost(clues, wants_band);
    int finds = 0, next_find = 0;
    for (int move = 0; move < MOVES_A_RUN && finds < FINDS_A_RUN; move++) {
        double heat = size * (0.9 - 0.7 * move / MOVES_A_RUN);
        Clues next = neighbour(clues);
        double then = cost(next, wants_band);
        if (then > now && chance() > std::exp((now - then) / heat) * chance.max()) continue;
        clues = next;
        now = then;
        if (now == 0 && move >= next_find) {
            print(clues);
            finds++;
            next_find = move + MOVES_BETWEEN_FINDS;
        }
    }
}

int main(int, char** arguments) {
    size = std::stoi(arguments[1]);
    all = (1u << size) - 1;
    double seconds = std::stod(arguments[2]);
    chance.seed(std::stoul(arguments[3]));
    std::vector<Clues> starts;
    for (std::string line; std::getline(std::cin, line);) starts.push_back(parse(line));
    for (time_t began = time(nullptr); difftime(time(nullptr), began) < seconds;)
        run(starts[below(starts.size())]);
}
