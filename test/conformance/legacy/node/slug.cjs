function clean(text) {
  return text.trim().toLowerCase();
}

module.exports = function slug(text) {
  return clean(text).replace(/\s+/g, '-');
};
