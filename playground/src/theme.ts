const KEY = "kawa-playground.theme";

/** The page follows the system until the button is pressed. */
export function connectThemeButton(button: HTMLButtonElement): void {
  const root = document.documentElement;
  const remembering = (action: () => void): void => {
    try {
      action();
    } catch {
      // Without storage, the choice lasts as long as the page.
    }
  };
  remembering(() => {
    root.style.colorScheme = localStorage.getItem(KEY) ?? "";
  });
  button.onclick = () => {
    const chosen = root.style.colorScheme;
    const isDark = chosen ? chosen === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.style.colorScheme = isDark ? "light" : "dark";
    remembering(() => localStorage.setItem(KEY, root.style.colorScheme));
  };
}
