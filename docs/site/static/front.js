// This address once showed the README, so a link to one of its sections is sent on there.
if (location.hash && !document.getElementById(location.hash.slice(1))) {
  location.replace(`README.html${location.hash}`);
}
