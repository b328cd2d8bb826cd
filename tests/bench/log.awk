# Writes a made-up server log. It has its own random numbers, so every awk writes the same one.
function below(n) { state = (state * 48271) % 2147483647; return state % n }
function pick(list,    items) { return items[1 + below(split(list, items, " "))] }
BEGIN {
    state = 1
    for (line = 0; line < 300000; line++) {
        roll = below(1000)
        level = roll < 8 ? "ERROR" : roll < 50 ? "WARN" : roll < 300 ? "DEBUG" : "INFO"
        printf "2024-%02d-%02d %02d:%02d:%02d.%03d %s [%s-%d] ", 1 + line / 30000, 1 + line / 1000 % 28,
            line / 50 % 24, below(60), below(60), below(1000), level, pick("http db cache auth queue"), below(16)
        if (level == "ERROR")
            printf "%s after %d ms, request %04x%04x-%04x\n", pick("timeout refused deadlock reset"), below(9000),
                below(65536), below(65536), below(65536)
        else if (roll % 40 == 0)
            printf "login user=%s%d@example.%s ok\n", pick("admin guest ops.team build"), below(500), pick("com org net")
        else
            printf "%d.%d.%d.%d \"%s /%s/%d\" status=%s bytes=%d took=%dms\n", 10, below(256), below(256), below(256),
                pick("GET GET GET POST PUT"), pick("api/v1/orders api/v2/items static/img search"), below(99999),
                pick("200 200 200 200 200 200 301 404 500"), below(90000), below(800)
    }
}
