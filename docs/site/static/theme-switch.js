// Switch between light and dark, and store the choice where the book's pages look for it.
document.querySelector(".theme-switch").addEventListener("click", () => {
  const { theme } = document.body.dataset;
  const isDark = theme === "auto"
    ? matchMedia("(prefers-color-scheme: dark)").matches
    : theme === "dark";
  document.body.dataset.theme = isDark ? "light" : "dark";
  localStorage.setItem("theme", document.body.dataset.theme);
});
