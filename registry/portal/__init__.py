"""The portal's frame: who is acting, the base of every page, the side bar and the home page's panels."""
