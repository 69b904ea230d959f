/* Times one task in foma: `foma-peer minimize|determinize|equal FILE...`, on files that
 * instances.py wrote. Prints the answer and the seconds, with reading left out. */
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include <fomalib.h>

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec / 1e9;
}

/* The moves come sorted by source, and there is one start state. */
static struct fsm *load(const char *path) {
    FILE *file = fopen(path, "r");
    if (!file) exit(2);
    struct fsm_construct_handle *net = fsm_construct_init("net");
    char *line = NULL, symbol[32];
    size_t room = 0;
    while (getline(&line, &room, file) > 0) {
        int from, to;
        if (sscanf(line, "q%d %31s q%d", &from, symbol, &to) == 3) {
            char *label = strcmp(symbol, "eps") ? symbol : "@_EPSILON_SYMBOL_@";
            fsm_construct_add_arc(net, from, to, label, label);
        } else if (line[0] == '%') {
            bool is_initial = line[1] == 'I';
            for (char *name = strchr(line, 'q'); name; name = strchr(name + 1, 'q')) {
                (is_initial ? fsm_construct_set_initial : fsm_construct_set_final)(net, atoi(name + 1));
            }
        }
    }
    fclose(file);
    return fsm_construct_done(net);
}

int main(int count, char **arguments) {
    if (count < 3) return 2;
    struct fsm *first = load(arguments[2]), *second = count > 3 ? load(arguments[3]) : NULL;
    double began = now();
    first = fsm_determinize(first);
    if (strcmp(arguments[1], "determinize")) first = fsm_minimize(first);
    if (second) {
        bool holds = fsm_equivalent(first, fsm_minimize(fsm_determinize(second)));
        printf("%s %f\n", holds ? "true" : "false", now() - began);
    } else {
        double seconds = now() - began;
        fsm_count(first);
        printf("%d %f\n", first->statecount, seconds);
    }
    return 0;
}
