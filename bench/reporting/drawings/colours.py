"""The figures' colours, which match the report's style sheet."""

INK, GREY, LIGHT_GREY = "#1c2430", "#8792a2", "#aab2bd"
BLUE, RED, GREEN = "#1f5fa8", "#c8321e", "#1d7a46"
